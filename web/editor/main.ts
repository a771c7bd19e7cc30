import { mountTheme } from "./shell/theme";

mountTheme();
