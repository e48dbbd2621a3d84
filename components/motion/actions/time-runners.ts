// Runners that play one part on another clock.
import { carry, type Carrier } from '../carrier.js';
import type { EasingCurve } from '../easing.js';
import { TIME_TOLERANCE_S as TOLERANCE } from '../time.js';
import type { Runner } from './runners.js';

export class SpeedRunner implements Runner {
  constructor(
    private readonly runner: Runner,
    private readonly factor: number,
  ) {}

  begin(): void {
    this.runner.begin();
  }

  seek({ value: time }: Carrier): void {
    this.runner.seek(carry(time * this.factor));
  }

  due(): Carrier {
    return carry(this.runner.due().value / this.factor);
  }

  cancel(): void {
    this.runner.cancel();
  }

  findSoloist(): boolean {
    return false;
  }
}

const SCAN_STEP = 1 / 128;

export class EaseRunner implements Runner {
  private progress = 0;
  /** The inner time last asked about, and the share of the duration at which the curve gets there. */
  private sought = NaN;
  private found = 0;

  constructor(
    private readonly runner: Runner,
    private readonly duration: number,
    private readonly ease: EasingCurve,
  ) {}

  begin(): void {
    this.progress = 0;
    this.sought = NaN;
    this.runner.begin();
  }

  seek({ value: time }: Carrier): void {
    const { duration } = this;
    const progress = (this.progress = time > duration - TOLERANCE ? 1 : Math.max(0, time / duration));
    this.runner.seek(carry(progress === 1 ? duration : duration * this.ease(carry(progress)).value));
  }

  due(): Carrier {
    const sought = this.runner.due().value;
    if (sought !== this.sought || this.found <= this.progress) {
      this.sought = sought;
      this.found = this.crossing(carry(sought / this.duration)).value;
    }
    return carry(this.found * this.duration);
  }

  cancel(): void {
    this.runner.cancel();
  }

  findSoloist(): boolean {
    return false;
  }

  /** Where the curve next rises to `level`. Curves have no inverse, and some turn back, so it is searched for. */
  private crossing({ value: level }: Carrier): Carrier {
    let low = this.progress;
    let high = low;
    if (this.ease(carry(low)).value >= level - TOLERANCE) return carry(1);
    while (high < 1 && this.ease(carry(high)).value < level) {
      low = high;
      high = Math.min(1, high + SCAN_STEP);
    }
    for (let i = 0; i < 40; i++) {
      const middle = (low + high) / 2;
      if (this.ease(carry(middle)).value < level) low = middle;
      else high = middle;
    }
    return carry(high);
  }
}
