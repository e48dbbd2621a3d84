/** In the order of the standard layout. */
const BUTTONS =
  'A B X Y LeftBumper RightBumper LeftTrigger RightTrigger Back Start LeftStick RightStick Up Down Left Right Home'.split(
    ' ',
  );
const AXES = ['LeftX', 'LeftY', 'RightX', 'RightY'];
/** A stick at rest is seldom at 0. */
const DEAD_ZONE = 0.15;

/** `GamepadA` is on any pad, and `Gamepad2A` on the second. */
const NAME = /^Gamepad(\d*)(\D+)$/;

export const GAMEPAD_NAMES = [...BUTTONS, ...AXES].map((name) => `Gamepad${name}`);

/** A button or a stick's axis, on one pad or on any. */
export class GamepadControl {
  private constructor(
    private readonly pad: number | undefined,
    private readonly button: number,
    private readonly axis: number,
  ) {}

  static named(code: string): GamepadControl | undefined {
    const [, pad, name] = NAME.exec(code) ?? [];
    const [button, axis] = [BUTTONS.indexOf(name), AXES.indexOf(name)];
    return button < 0 && axis < 0 ? undefined : new GamepadControl(pad ? Number(pad) - 1 : undefined, button, axis);
  }

  /** From -1 to 1 for an axis, and from 0 to 1 for a button. Of several pads, the one that is pushed furthest counts. */
  valueIn(pads: readonly (Gamepad | null)[]): number {
    let furthest = 0;
    for (let i = 0; i < pads.length; i++) {
      const value = pads[i] && (this.pad ?? i) === i ? this.#valueOn(pads[i]!) : 0;
      if (Math.abs(value) > Math.abs(furthest)) furthest = value;
    }
    return furthest;
  }

  #valueOn({ buttons, axes }: Gamepad): number {
    const button = buttons[this.button] as GamepadButton | undefined;
    if (this.axis < 0) return button?.pressed ? button.value || 1 : 0;
    const raw = axes[this.axis] ?? 0;
    return Math.abs(raw) <= DEAD_ZONE ? 0 : (raw - Math.sign(raw) * DEAD_ZONE) / (1 - DEAD_ZONE);
  }
}

/** There are none on plain http, and a frame's policy may forbid them. */
export function readGamepads(): readonly (Gamepad | null)[] {
  try {
    return navigator.getGamepads?.() ?? [];
  } catch {
    return [];
  }
}
