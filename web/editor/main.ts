import { mountTheme } from "./shell/page/theme";
import { mountWorkbench } from "./shell/workbench";

mountTheme();
if (document.getElementById("workbench")) mountWorkbench();
