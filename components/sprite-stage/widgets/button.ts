import { identity, transformPoint } from '../../../common/geometry/affine.js';
import { make } from '../../base/dom.js';
import { toFrame, type SpriteImage } from '../assets/frame.js';
import type { Frame } from '../assets/texture.js';
import type { FrameContext, Graph } from '../graph/graph-node.js';
import { boxMatrix } from '../graph/placement.js';
import { dispatch } from '../input/dispatch.js';
import { Label } from '../nodes/label.js';
import { layoutField } from '../nodes/layout-field.js';
import { NineSlice } from '../nodes/nine-slice.js';
import { applyOptions, type NodeInit, type StageEvent } from '../nodes/node.js';
import { Rectangle } from '../nodes/shapes.js';
import { Widget } from './widget.js';

const PADDING = { x: 24, y: 11 };
const PRESSED_SCALE = 0.96;
const PRESSED_TINT = '#ccc';
const DISABLED_OPACITY = 0.45;

const box = identity();
const frameField = layoutField<SpriteImage>(undefined!, toFrame);

/** A button: an image or a rounded plate, with or without text. It works by touch, keyboard and screen reader. */
export class Button extends Widget<HTMLButtonElement> {
  /** Its normal look. Absent: a plate in `color`. */
  @frameField frame!: SpriteImage | undefined;
  /** Absent: the normal look, darker and a little smaller. */
  @frameField pressedFrame!: SpriteImage | undefined;
  /** Absent: the normal look, faded. */
  @frameField disabledFrame!: SpriteImage | undefined;
  /** The words on it. */
  @layoutField<unknown>('', String) text!: string;
  /** What a screen reader calls it. Absent: its text. */
  @layoutField<unknown>('', String) alt!: string;
  /** It looks faded, and swallows touches without answering. */
  @layoutField<unknown>(false, Boolean) disabled!: boolean;
  /** The same as a `click` listener. */
  onClick: ((event: StageEvent) => unknown) | undefined = undefined;
  /** Its text's node, for the font and the colour. */
  readonly label = new Label('', {
    color: 'white',
    font: '600 18px system-ui, sans-serif',
    align: 'center',
    hitArea: 'none',
  });

  private readonly $plate = new Rectangle({ color: '#4353e0', radius: 12, hitArea: 'none' });
  private readonly $imageNode = new NineSlice(undefined, { hitArea: 'none' });
  private readonly $presses = new Set<number>();
  private $shownFor = '';

  constructor(options?: NodeInit<Button>);
  constructor(source: SpriteImage | undefined, options?: NodeInit<Button>);
  constructor(first?: SpriteImage | NodeInit<Button>, options?: NodeInit<Button>) {
    super(make('button', { type: 'button', part: 'button' }));
    for (const part of [this.$plate, this.$imageNode, this.label]) this.add(part);
    this.cursor = 'pointer';
    this.addEventListener('click', (event) => this.onClick?.(event));
    this.$domControl.addEventListener('click', (native) => {
      native.stopPropagation();
      if (this.$takesInput) dispatch('click', this, { native });
    });
    this.$domControl.addEventListener('keydown', ({ key }) => key === ' ' && this.$press(0, true));
    for (const type of ['keyup', 'blur']) this.$domControl.addEventListener(type, () => this.$press(0, false));
    if (first?.constructor === Object) options = first as NodeInit<Button>;
    else this.frame = first as SpriteImage;
    applyOptions(this, options);
  }

  /** The plate's, where there is no image. @default '#4353e0' */
  get color(): string {
    return this.$plate.color;
  }

  set color(value: string) {
    this.$plate.color = value;
  }

  /** Whether a touch or a key holds it down. */
  get pressed(): boolean {
    return this.$presses.size > 0 && !this.disabled;
  }

  /** @internal */
  override get $isDisabled(): boolean {
    return this.disabled;
  }

  /** @internal */
  override $press(touchId: number, isDown: boolean): void {
    if (isDown) this.$presses.add(touchId);
    else this.$presses.delete(touchId);
    this.$sizeChanged();
  }

  /** @internal */
  override $layOut(): void {
    const { label } = this;
    const frame = this.frame as Frame | undefined;
    label.text = this.text;
    this.$setNaturalSize(frame?.width ?? label.width + 2 * PADDING.x, frame?.height ?? label.height + 2 * PADDING.y);
  }

  /** @internal */
  override $prepare(context: FrameContext): void {
    const { $plate, $imageNode: image, label, $domControl: control, pressed, disabled, width, height } = this;
    const middle = transformPoint(boxMatrix(this.$id, this.$graph.yUp, box), width / 2, height / 2);
    const state = [width, height, middle.x, middle.y].join();
    if (state !== this.$shownFor) {
      const own = (disabled ? this.disabledFrame : pressed ? this.pressedFrame : undefined) as Frame | undefined;
      const frame = own ?? (this.frame as Frame | undefined);
      const look = {
        ...middle,
        scale: pressed && !own ? PRESSED_SCALE : 1,
        opacity: disabled && !own ? DISABLED_OPACITY : 1,
      };
      const face = { ...look, width, height, anchorX: 0.5, anchorY: 0.5 };
      Object.assign($plate, face, { visible: !frame });
      Object.assign(image, face, {
        frame,
        borders: frame?.borders ?? 0,
        tint: pressed && !own ? PRESSED_TINT : 'white',
      });
      Object.assign(label, look);
      Object.assign(control, { disabled, textContent: this.alt || this.text || this.name || 'Button' });
      this.$shownFor = state;
    }
    super.$prepare(context);
  }

  /** @internal */
  override $leave(graph: Graph): void {
    this.$presses.clear();
    this.$shownFor = '';
    super.$leave(graph);
  }

  /** @internal */
  protected override $sizeChanged(): void {
    this.$shownFor = '';
    this.$graph.invalidate();
  }
}
