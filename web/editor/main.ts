import { mountTheme } from "./shell/theme";
import { mountWorkbench } from "./shell/workbench";

mountTheme();
if (document.getElementById("workbench")) mountWorkbench();
