import { unsafeCSS } from '@lit/reactive-element';
import { TrifoldError } from '../../common/errors.js';
import type { Size } from '../../common/geometry/plane.js';
import { flag, keyword, number, parseOrThrow, seconds, text } from '../../common/parsing/values.js';
import { createInkCanvasPainter } from '../../gpu/ink/ink-canvas-layers.js';
import { createInkGpuPainter } from '../../gpu/ink/ink-gpu-layers.js';
import type { InkScene } from '../../gpu/ink/ink-scene.js';
import { filterModes, wrapModes, type Filter, type Wrap } from '../../gpu/sampling.js';
import { corsError } from '../../workers/images/unreadable.js';
import { cssColor, resolveColor } from '../base/css-color.js';
import type { Listen } from '../base/dom.js';
import { setAttributes } from '../base/dom.js';
import type { TrifoldErrorEvent } from '../base/error-event.js';
import { encodeImage, type ImageOptions } from '../base/export-image.js';
import { isGiven, setting, settingOf } from '../base/setting.js';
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
import { FormControl } from './form-control.js';
import { InkLines } from './ink/ink-lines.js';
import { isAllErased } from './ink/visible-ink.js';
import { Replay } from './replay.js';
import { PAD_FITS, sheetBox, sheetToPixels, type PadFit } from './sheet.js';
import { StrokeRecorder } from './stroke-recorder.js';
import styles from './touch-canvas.css';
import { SVG_TYPE } from './export/data-url.js';
import { inkArea, PadPicture, asksForSvg, type PadContent, type DrawingExportOptions } from './export/pad-picture.js';
import { Field } from './field.js';
import { Paper } from './paper.js';
import { formatColor } from '../../common/color.js';
import type { Shoot } from '../base/shoot.js';

export interface TouchCanvasEvents extends TouchesEvents {
  input: Event;
  change: Event;
  error: TrifoldErrorEvent;
}

/** A pen's eraser end is this many times as wide as its tip. */
const ERASER_END_WIDTH = 4;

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
 * @csspart frame - The border that `controls` adds.
 * @csspart line - The line to sign on.
 * @csspart placeholder - The `placeholder` text.
 * @csspart controls - The box round the buttons.
 * @csspart button - Each button; they are also `undo` and `clear`, and a slot of that name holds their words.
 * @csspart touch - The mark under each touch, and the keyboard's cursor.
 */
export class TouchCanvas extends FormControl {
  static override styles = [baseStyles, unsafeCSS(styles)];
  declare addEventListener: Listen<TouchCanvasEvents>;
  declare removeEventListener: Listen<TouchCanvasEvents>;

  /** `pen`, `marker`, `eraser` or `brush`. */
  @setting(toolName, 'pen') tool!: Tool;
  /** The ink of the next stroke. The default, when drawn on a dark page, shows as white there. */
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
  /** The URL of an image to draw on. It is fitted into the element, and the ink keeps its place on it. */
  @setting(text, undefined, { yields: true }) src!: string | undefined;
  /** Shows a frame, a line to sign on, and undo and clear buttons. */
  @setting(flag, false, { reflect: true, yields: true }) controls!: boolean;
  /** Words to show while there is no ink. */
  @setting(text, undefined, { yields: true }) placeholder!: string | undefined;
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
  readonly #field = new Field(this, this.$surface);
  readonly #paper = new Paper(this, this.$surface, {
    view: () => (this.$isMeasured ? this.$view : undefined),
    drawing: () => this.#history.drawing,
    showsUnreadable: () => this.$showsUnreadable,
    changed: () => {
      this.requestUpdate();
      this.$invalidate();
    },
    error: (error) => this.$report(error),
  });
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
    sheet: () => this.#paper.sheet,
    startStroke: (erasing) => {
      this.#stopReplay();
      this.#paper.forgetPage();
      this.#inkLines.setOnDark(this.#paper.isDark);
      return readStroke({ ...this.#style(erasing), points: [[0, 0]] }, 'the stroke').$style;
    },
    touchesChanged: (phase, touches) => {
      if (phase !== 'moved') this.requestUpdate();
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
    if (this.#emptiness?.drawing !== drawing) {
      const isEmpty = isAllErased(this.#inkLines, drawing.strokes, inkArea(this.#paper.sheet, drawing));
      this.#emptiness = { drawing, isEmpty };
    }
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

  /** The drawing's JSON as text, or an empty string while there is no ink. Setting a bad one gives an `error` event. */
  get value(): string {
    return this.isEmpty ? '' : drawingToText(this.#history.drawing);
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
    const { adaptive, ...style } = this.#style(false);
    const own = {
      ...style,
      adaptive: adaptive && !stroke?.color,
      time: this.#history.endTime,
      ...stroke,
      points: stroke?.points,
    };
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

  /** The drawing as SVG markup, by default at the element's size. */
  toSVG(options: DrawingExportOptions = {}): string {
    return this.#pictureNow(options).toSvg();
  }

  /** A fresh render, at once. Text in place of the options is the type, as on a canvas. */
  toDataURL(options: DrawingExportOptions | string = {}): string {
    return this.#pictureNow(typeof options === 'string' ? { type: options } : options).toDataUrl();
  }

  /** A fresh render, once its images have loaded. */
  toBlob(options: DrawingExportOptions = {}): Promise<Blob> {
    return this.$whenDrawable(async () => {
      const picture = new PadPicture({ ...this.#content(), strokes: this.#shownStrokes }, options);
      if (asksForSvg(options)) return new Blob([picture.toSvg()], { type: SVG_TYPE });
      return encodeImage(this.$renderOffscreen(picture.toScene(), picture.size), options);
    });
  }

  /** @internal A video has no alpha, so it takes the ground that a JPEG of the whole drawing would. */
  $openShoot(options: ImageOptions): Shoot {
    const { size, background } = new PadPicture(this.#content(), { ...options, type: 'image/jpeg' });
    const settings = { ...size, background: formatColor(background) };
    const picture = (): PadPicture => new PadPicture({ ...this.#content(), strokes: this.#shownStrokes }, settings);
    return { draw: () => this.$renderOffscreen(picture().toScene(), size) };
  }

  /** @internal */
  override $settingChanged(name: string): void {
    super.$settingChanged(name);
    if (!this.#isEditable) this.#recorder.abandon();
    if (this.$isDisabled) this.#input.cancel();
    if (name === 'showTouches') this.#input.placeMarks();
    if (name === 'renderer' && this.$unreadable && !this.$showsUnreadable) this.#inkLines.release();
    if (name === 'src' || (name === 'renderer' && this.#paper.underlay?.refusal)) this.#loadUnderlay();
    if (name === 'background') this.#paper.forgetPage();
    if (name === 'brush' && this.$active) this.#loadBrushes();
  }

  /** @internal */
  protected $render(): (HTMLElement | undefined)[] {
    const { $surface } = this;
    setAttributes($surface, {
      role: this.#isEditable ? 'application' : 'img',
      'aria-label': this.$accessibleName || 'Drawing area',
      'aria-description': this.#isEditable ? 'Arrow keys move the pen. Space lowers and lifts it.' : null,
    });
    this.#input.claimTouches();
    this.$setFocusable(!this.$isDisabled);
    return [$surface, this.#paper.themeProbe, this.#renderField()];
  }

  /** @internal */
  protected get $hasContent(): boolean {
    return !this.#inkLines.brushes.isLoading && !this.#paper.isLoading;
  }

  /** @internal */
  protected get $animating(): boolean {
    return !!this.#replay || this.#recorder.isFading;
  }

  /** @internal */
  protected get $unreadable(): TrifoldError | undefined {
    return this.#paper.underlay?.refusal ?? this.#inkLines.refusalFor(this.strokes);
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
    return new PadPicture(this.#content(), size, sheetBox(this.#paper.sheet)).toCanvas(images);
  }

  /** @internal */
  protected $pictureForForm(type: string): string {
    if (this.$unreadable) this.$report(corsError('The form sends the ink alone, since the picture would hold'));
    return new PadPicture({ ...this.#content(), onlyReadable: true }, { type }).toDataUrl();
  }

  /** @internal */
  protected override $backendChanged(): void {
    this.#inkLines.brushes.forgetDerived();
  }

  /** @internal */
  protected $activeChanged(active: boolean): void {
    // By now a label that comes after the element has been parsed too.
    this.requestUpdate();
    this.#paper.forgetPage();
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
    const { sheet, isDark } = this.#paper;
    const transform = sheetToPixels(sheet);
    this.#inkLines.scale = transform[0];
    this.#inkLines.setOnDark(isDark);
    return this.#inkLines.frame(this.#shownStrokes, transform, this.#paper.groundFor(sheet));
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
    const { left, top, width, height } = this.#paper.sheet;
    const center = [left + width / 2, top + height / 2] as const;
    const ink = this.#paper.inkFor(isGiven(this, 'color') || this.color !== 'black' ? this.color : undefined);
    const style = { tool, ...ink, size, symmetry, mirror, center, brush, wrap, filter };
    return eraserEnd && tool !== 'eraser'
      ? { ...style, tool: 'eraser', size: Math.min(MAX_SIZE, size * ERASER_END_WIDTH) }
      : style;
  }

  #renderField(): HTMLElement | undefined {
    const [hasControls = false, placeholder, src] = [
      settingOf(this, 'controls'),
      settingOf(this, 'placeholder'),
      settingOf(this, 'src'),
    ];
    if (!hasControls && !placeholder) return undefined;
    return this.#field.render({
      hasControls,
      placeholder: this.isEmpty && !this.#recorder.isDrawing ? placeholder : undefined,
      hasLine: !src,
      isEditable: this.#isEditable,
      isOnDark: this.$active && this.#paper.isDark,
      canUndo: this.canUndo,
      canClear: this.strokes.length > 0,
    });
  }

  #content(): PadContent {
    this.$measure();
    const { drawing } = this.#history;
    return { surface: this.$surface, inkLines: this.#inkLines, paper: this.#paper, drawing, strokes: drawing.strokes };
  }

  #pictureNow(options: DrawingExportOptions): PadPicture {
    if (this.#paper.isLoading)
      throw new TrifoldError('unsupported', 'The image in src is still loading. Await `ready` first, or use toBlob().');
    if (this.$unreadable) throw corsError('The export would hold');
    return new PadPicture(this.#content(), options);
  }

  #loadUnderlay(): void {
    this.#paper.load(settingOf(this, 'src'));
    this.$renewReady();
  }

  #loadBrushes(): void {
    for (const user of [this, ...this.strokes]) if (user.brush) this.#inkLines.brushes.get(user);
    if (!this.$hasContent) this.$renewReady();
  }

  #add(stroke: Stroke): Stroke {
    this.#history.add(stroke, this.#paper.drawnSize);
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
    this.requestUpdate();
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
