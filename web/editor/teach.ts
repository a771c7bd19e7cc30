/** The script of the teaching pages. It is apart from main.ts, so that the workbench does not load it. */

import { mountExercise } from "./exercise";
import { mountMarks } from "./marks";
import { mountProjector } from "./marks/projector";
import { mountComposer } from "./sheets/composer";
import { mountPublished, mountShelf } from "./sheets/lists";
import { mountStudent } from "./sheets/student";
import { mountTheme } from "./shell/page/theme";

mountTheme();
if (document.getElementById("exercise")) mountExercise();
if (document.getElementById("marks")) mountMarks();
if (document.getElementById("projector")) mountProjector();
if (document.getElementById("composer")) mountComposer();
if (document.getElementById("published")) mountPublished();
if (document.getElementById("shelf")) mountShelf();
if (document.getElementById("student")) mountStudent();
