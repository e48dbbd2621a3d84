import { define } from '../base/define.js';
import { TouchCanvas } from './touch-canvas.js';

define('touch-canvas', TouchCanvas);

declare global {
  interface HTMLElementTagNameMap {
    'touch-canvas': TouchCanvas;
  }
}

export * from '../base/index.js';
export { TouchCanvas };
export type { TouchCanvasEvents } from './touch-canvas.js';
export { TouchesEvent, type TouchesEvents } from '../input/touches-event.js';
export type { TouchPhase, TouchPoint } from '../input/touch-tracker.js';
export type { DrawingJSON } from './drawing/drawing-json.js';
export type { Stroke, StrokeInput, StrokePoint, Tool } from './drawing/stroke.js';
export type { DrawingExportOptions } from './export/pad-picture.js';
