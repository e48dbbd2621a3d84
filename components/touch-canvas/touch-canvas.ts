import { unsafeCSS } from '@lit/reactive-element';
import type { Rgba } from '../../common/color.js';
import type { TrifoldError } from '../../common/errors.js';
import { isEmptyBox, type Box } from '../../common/geometry/box.js';
import type { Size } from '../../common/geometry/plane.js';
import { flag, keyword, number, parseOrThrow, seconds } from '../../common/parsing/values.js';
import { paintOffscreen } from '../../gpu/backend.js';
import { createInkCanvasPainter } from '../../gpu/ink/ink-canvas-layers.js';
import { createInkGpuPainter } from '../../gpu/ink/ink-gpu-layers.js';
import type { InkScene } from '../../gpu/ink/ink-scene.js';
import { filterModes, wrapModes, type Filter, type Wrap } from '../../gpu/sampling.js';
import { corsError } from '../../workers/images/unreadable.js';
import { backgroundOf, cssColor, resolveColor } from '../base/css-color.js';
import type { Listen } from '../base/dom.js';
import { setAttributes } from '../base/dom.js';
import type { TrifoldErrorEvent } from '../base/error-event.js';
import { encodeImage, type ImageOptions } from '../base/export-image.js';
import { setting } from '../base/setting.js';
import { baseStyles } from '../base/trifold-element.js';
import type { TouchPoint } from '../input/touch-tracker.js';
import { TouchesEvent, type TouchesEvents } from '../input/touches-event.js';
import { DrawingInput } from './drawing-input.js';
import {
  drawingToJSON,
  drawingToText,
  readDrawing,
  refuseTooMany,
  type Drawing,
  type DrawingJSON,
} from './drawing/drawing-json.js';
import { History } from './drawing/history.js';
import { countPoints, imageUrl, readStroke, strokeSize, symmetryOrder, toolName } from './drawing/read-stroke.js';
import { MAX_SIZE, type Stroke, type StrokeInput, type StrokeStyle, type Tool } from './drawing/stroke.js';
import { toSvg } from './drawing/svg.js';
import { FormControl } from './form-control.js';
import { InkLines } from './ink/ink-lines.js';
import { withStandIns } from './ink/print-lines.js';
import { visibleInk } from './ink/visible-ink.js';
import { Replay } from './replay.js';
import { exportGeometry, PAD_FITS, sheetOf, sheetToPixels, type PadFit, type Sheet } from './sheet.js';
import { StrokeRecorder } from './stroke-recorder.js';
import styles from './touch-canvas.css';

export interface TouchCanvasEvents extends TouchesEvents {
  input: Event;
  change: Event;
  error: TrifoldErrorEvent;
}

/** A pen's eraser end is this many times as wide as its tip. */
const ERASER_END_WIDTH = 4;
/** An SVG may be enlarged, so its curves are cut as for this scale. */
const SVG_SCALE = 3;

/**
 * A multi-touch and pen drawing surface, and a form control.
 *
 * @tag touch-canvas
 * @fires {TouchesEvent} touchesbegan - Touches have landed.
 * @fires {TouchesEvent} touchesmoved - Touches have moved.
 * @fires {TouchesEvent} touchesended - Touches have lifted.
 * @fires {TouchesEvent} touchescancelled - The system has taken touches away.
 * @fires {Event} input - A line has grown, or the drawing has been edited.
 * @fires {Event} change - A stroke has been added, or the drawing has been undone, redone or cleared.
 * @fires {TrifoldErrorEvent} error - Something failed. The drawing stays.
 * @csspart notice - Shown if it cannot draw at all.
 * @csspart touch - The mark under each touch, and the keyboard's cursor.
 */
export class TouchCanvas extends FormControl {
  static override styles = [baseStyles, unsafeCSS(styles)];
  declare addEventListener: Listen<TouchCanvasEvents>;
  declare removeEventListener: Listen<TouchCanvasEvents>;

  /** `pen`, `marker`, `eraser` or `brush`. */
  @setting(toolName, 'pen') tool!: Tool;
  /** The ink of the next stroke. */
  @setting(cssColor, 'black') color!: string;
  /** The width of the next stroke, in pixels, at middling pressure. */
  @setting(strokeSize, 4) size!: number;
  /** The URL of the image that the `brush` tool paints with. */
  @setting(imageUrl) brush!: string | undefined;
  /** How the brush's image fills the plane: `clamp`, `repeat` or `mirror`; one value, or x then y. */
  @setting(wrapModes, 'repeat') wrap!: Wrap;
  /** `linear` or `nearest`; one value, or min then mag. */
  @setting(filterModes, 'linear') filter!: Filter;
  /** A colour behind the ink, in exports too. Absent: transparent. */
  @setting(cssColor) background!: string | undefined;
  /** `scale-down` shrinks a drawing that was made on a larger element, until all of it shows. */
  @setting(keyword(PAD_FITS), 'none') fit!: PadFit;
  /** How many times the next stroke is repeated round the centre, from 1 to 64. */
  @setting(symmetryOrder, 1) symmetry!: number;
  /** Adds a mirror image of each repeat. */
  @setting(flag) mirror!: boolean;
  /** Seconds that a line takes to fade after lifting. Such lines do not join the drawing. Absent: ink stays. */
  @setting(seconds) fade!: number | undefined;
  /** Marks each active touch. */
  @setting(flag) showTouches!: boolean;
  /** Only a pen draws, and a finger scrolls the page. */
  @setting(flag) penOnly!: boolean;

  /** @internal */
  protected readonly $painters = { webgpu: createInkGpuPainter, canvas2d: createInkCanvasPainter };
  readonly #history = new History();

  readonly #inkLines = new InkLines({
    showsUnreadable: () => this.$showsUnreadable,
    changed: () => this.$invalidate(),
    error: (error) => this.$report(error),
  });
  readonly #recorder = new StrokeRecorder({
    inkLines: this.#inkLines,

    fade: () => this.fade,
    endTime: () => this.#history.endTime,
    commit: (stroke) => this.$reportErrorsOf(() => this.#add(stroke)),
    withdraw: (stroke) => this.#edited(this.#history.withdraw(stroke)),
  });
  readonly #input = new DrawingInput(this.$surface, this.#recorder, {
    isDisabled: () => this.$isDisabled,
    isEditable: () => this.#isEditable,
    isPenOnly: () => this.penOnly,
    showsTouches: () => this.showTouches,
    size: () => this.$view,
    zoom: () => this.#sheet.zoom,
    startStroke: (erasing) => {
      this.#stopReplay();
      return readStroke({ ...this.#style(erasing), points: [[0, 0]] }, 'the stroke').$style;
    },
    touchesChanged: (phase, touches) => {
      this.dispatchEvent(new TouchesEvent(phase, touches));
      if (this.#recorder.isDrawing && this.fade === undefined) this.#announce('input');
    },
    undo: () => this.undo(),
    redo: () => this.redo(),
  });
  #replay: Replay | undefined;
  #emptiness?: { drawing: Drawing; isEmpty: boolean };

  /** The touches that are down now. */
  get activeTouches(): TouchPoint[] {
    return this.#input.tracker.active;
  }

  /** The finished strokes, bottom first. */
  get strokes(): readonly Stroke[] {
    return this.#history.drawing.strokes;
  }

  /** Whether there is no ink, as when all of it has been erased. */
  get isEmpty(): boolean {
    const { drawing } = this.#history;
    if (drawing.strokes.at(-1)?.tool !== 'eraser') return !drawing.strokes.length;
    if (this.#emptiness?.drawing !== drawing) this.#emptiness = { drawing, isEmpty: isEmptyBox(this.#visibleInk()) };
    return this.#emptiness.isEmpty;
  }

  /** Whether `undo()` would do anything. */
  get canUndo(): boolean {
    return this.#history.canUndo;
  }

  /** Whether `redo()` would do anything. */
  get canRedo(): boolean {
    return this.#history.canRedo;
  }

  /** The drawing's JSON as text, or an empty string. Setting a bad one gives an `error` event. */
  get value(): string {
    return this.strokes.length ? drawingToText(this.#history.drawing) : '';
  }

  set value(value: string) {
    // Frameworks write back the value that they have just read, which must not cost the undo history.
    if (!value || value !== this.value) this.$reportErrorsOf(() => this.fromJSON(value ?? ''));
  }

  /** Takes back the last stroke or clear, and says whether there was one. */
  undo(): boolean {
    return this.#edited(this.#history.undo());
  }

  /** Puts back what was last undone, and says whether there was anything. */
  redo(): boolean {
    return this.#edited(this.#history.redo());
  }

  /** Removes all ink. It can be undone. */
  clear(): void {
    this.#recorder.abandon();
    this.#edited(this.#history.clear());
  }

  /** Adds a stroke, which can be undone. Its style comes from the element, where it does not have its own. */
  addStroke(stroke: StrokeInput): Stroke {
    refuseTooMany(countPoints(stroke?.points));
    const own = { ...this.#style(false), time: this.#history.endTime, ...stroke, points: stroke?.points };
    return this.#add(readStroke({ ...own, color: resolveColor(this.$surface, own.color) }, 'the stroke'));
  }

  /** Shows the drawing being drawn again. Resolves to true at its end, or to false if an edit cuts it short. */
  replay({ speed = 1 }: { speed?: number } = {}): Promise<boolean> {
    const replay = new Replay(this.#inkLines, this.strokes, parseOrThrow(number(0.001), 'speed', speed));
    this.#stopReplay();
    this.#replay = replay;
    this.$invalidate();
    return replay.finished;
  }

  /** The drawing, in the format that `fromJSON()` opens. */
  toJSON(): DrawingJSON {
    return drawingToJSON(this.#history.drawing);
  }

  /** Opens a drawing, ours or signature_pad's, as an object or as text. Bad data throws, and changes nothing. */
  fromJSON(data: unknown): void {
    this.#history.open(readDrawing(data));
    this.#recorder.abandon();
    this.#inkLines.release();
    this.$renewReady();
    this.#drawingChanged();
  }

  /** The drawing as SVG markup, at the element's size. */
  toSVG(): string {
    if (this.$unreadable) throw corsError('The SVG would hold');
    this.$measure();
    return toSvg(this.#inkLines.linesOf(this.strokes, SVG_SCALE), this.#sheet, this.#background);
  }

  /** A fresh render. With `trim`, it is cut down to the ink. */
  toBlob(options: ImageOptions & { trim?: boolean } = {}): Promise<Blob> {
    return this.$whenDrawable(() => {
      const { size, transform } = exportGeometry(this.#sheet, options, options.trim ? this.#visibleInk() : undefined);
      const scene = this.#inkLines.picture(this.#shownStrokes, transform, this.#background);
      return encodeImage(this.$renderOffscreen(scene, size), options);
    });
  }

  /** @internal */
  override $settingChanged(name: string): void {
    super.$settingChanged(name);
    if (!this.#isEditable) this.#recorder.abandon();
    if (this.$isDisabled) this.#input.cancel();
    if (name === 'showTouches') this.#input.placeMarks();
    if (name === 'renderer' && this.$unreadable && !this.$showsUnreadable) this.#inkLines.release();
    if (name === 'brush' && this.$active) this.#loadBrushes();
  }

  /** @internal */
  protected $render(): HTMLElement[] {
    const { $surface } = this;
    setAttributes($surface, {
      role: this.#isEditable ? 'application' : 'img',
      'aria-label': this.$accessibleName || 'Drawing area',
      'aria-description': this.#isEditable ? 'Arrow keys move the pen. Space lowers and lifts it.' : null,
    });
    this.#input.claimTouches();
    this.$setFocusable(!this.$isDisabled);
    return [$surface];
  }

  /** @internal */
  protected get $hasContent(): boolean {
    return !this.#inkLines.brushes.isLoading;
  }

  /** @internal */
  protected get $animating(): boolean {
    return !!this.#replay || this.#recorder.isFading;
  }

  /** @internal */
  protected get $unreadable(): TrifoldError | undefined {
    return this.#inkLines.refusalFor(this.strokes);
  }

  /** @internal */
  protected get $alternative(): undefined {
    return undefined;
  }

  /** @internal */
  protected $missingImages(): string[] {
    return this.#inkLines.brushes.missingFor(this.strokes);
  }

  /** @internal */
  protected $drawNow(size: Size, images: ReadonlyMap<string, HTMLImageElement>): OffscreenCanvas {
    const scene = this.#inkLines.picture(this.strokes, exportGeometry(this.#sheet, size).transform, this.#background);
    return paintOffscreen(createInkCanvasPainter(), { ...scene, settled: withStandIns(scene.settled, images) }, size);
  }

  /** @internal */
  protected override $backendChanged(): void {
    this.#inkLines.brushes.forgetDerived();
  }

  /** @internal */
  protected $activeChanged(active: boolean): void {
    // By now a label that comes after the element has been parsed too.
    this.requestUpdate();
    if (active) return this.#loadBrushes();
    this.#input.cancel();
    this.#inkLines.release();
  }

  /** @internal */
  protected $advance(elapsed: number): void {
    this.#recorder.advance(elapsed);
    const settled = this.#replay?.settled;
    this.#replay?.advance(elapsed);
    if (this.#replay?.settled !== settled) this.$invalidate();
    if (this.#replay?.isComplete) this.#stopReplay();
  }

  /** @internal */
  protected $describe(): InkScene {
    const transform = sheetToPixels(this.#sheet);
    this.#inkLines.scale = transform[0];
    return this.#inkLines.frame(this.#shownStrokes, transform, this.#background);
  }

  get #sheet(): Sheet {
    return sheetOf(this.$view, this.#history.drawing, this.fit);
  }

  get #background(): Rgba {
    return backgroundOf(this.$surface, this.background);
  }

  get #isEditable(): boolean {
    return !this.$isDisabled && !this.readonly;
  }

  get #shownStrokes(): readonly Stroke[] {
    return this.#replay?.settled ?? this.strokes;
  }

  #style(eraserEnd: boolean): StrokeStyle {
    const { tool, size, symmetry, mirror, brush, wrap, filter } = this;
    this.$measure();
    const sheet = this.#sheet;
    const center = [sheet.width / 2, sheet.height / 2] as const;
    const style = {
      tool,
      color: resolveColor(this.$surface, this.color),
      size,
      symmetry,
      mirror,
      center,
      brush,
      wrap,
      filter,
    };
    return eraserEnd && tool !== 'eraser'
      ? { ...style, tool: 'eraser', size: Math.min(MAX_SIZE, size * ERASER_END_WIDTH) }
      : style;
  }

  /** Ink that a smaller element now hides still counts. */
  #visibleInk(): Box {
    const { width, height, strokes } = this.#history.drawing;
    const sheet = this.#sheet;
    const area = { width: Math.max(width, sheet.width), height: Math.max(height, sheet.height) };
    return visibleInk(this.#inkLines, strokes, area);
  }

  #loadBrushes(): void {
    for (const user of [this, ...this.strokes]) if (user.brush) this.#inkLines.brushes.get(user);
    if (!this.$hasContent) this.$renewReady();
  }

  #add(stroke: Stroke): Stroke {
    this.#history.add(stroke, this.#sheet);
    this.#edited(true);
    return stroke;
  }

  #stopReplay(): void {
    if (!this.#replay) return;
    this.#replay.end();
    this.#replay = undefined;
    this.$invalidate();
  }

  #drawingChanged(): void {
    this.#stopReplay();
    if (this.$active) this.#loadBrushes();
    this.$invalidate();
    this.$valueChanged();
  }

  #edited(didChange: boolean): boolean {
    if (!didChange) return false;
    this.#drawingChanged();
    this.#announce('input');
    this.#announce('change');
    return true;
  }

  #announce(type: 'input' | 'change'): void {
    this.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
  }
}
