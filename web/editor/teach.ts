/** The script of the teaching pages. It is apart from main.ts, so that the workbench does not load it. */

import { mountExercise } from "./exercise";
import { mountSetting } from "./exercise/setting";
import { mountMarks } from "./marks";
import { mountProjector } from "./marks/projector";
import { mountTheme } from "./shell/page/theme";

mountTheme();
if (document.getElementById("exercise")) mountExercise();
if (document.getElementById("setting")) mountSetting();
if (document.getElementById("marks")) mountMarks();
if (document.getElementById("projector")) mountProjector();
