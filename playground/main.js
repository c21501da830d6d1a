// The playground: a front end that uses nothing but the public API. `io/` holds every call to it.

import { find } from "./dom.js";
import { mountCanvas } from "./draw/canvas.js";
import { mountIcons } from "./icons.js";
import { mountKeyboard } from "./input/keyboard.js";
import { mountPointer } from "./input/pointer.js";
import { mountSolver } from "./io/solver.js";
import { mountDock } from "./panels/dock.js";
import { mountExport } from "./panels/export.js";
import { mountGallery } from "./panels/gallery.js";
import { mountInspector } from "./panels/inspector.js";
import { mountMessages } from "./panels/messages.js";
import { mountOpen } from "./panels/open.js";
import { mountPlot } from "./panels/plot.js";
import { mountProblem } from "./panels/problem.js";
import { mountReport } from "./panels/report.js";
import { mountSettings } from "./panels/settings.js";
import { mountToolbar } from "./panels/toolbar.js";

mountIcons();
mountSolver();
mountToolbar();
mountCanvas();
mountProblem();
mountPointer();
mountKeyboard();
mountSettings();
mountInspector();
mountDock();
mountPlot();
mountReport();
mountMessages();
mountGallery();
mountExport();
find("canvas", SVGSVGElement).focus({ preventScroll: true });
await mountOpen();
