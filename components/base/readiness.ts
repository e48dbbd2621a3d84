import { defer } from '../../common/waiting.js';

/** An element's `ready` promise, which is replaced whenever new content is on its way. */
export class Readiness {
  isSettled = false;
  #outcome = defer();

  get promise(): Promise<void> {
    return this.#outcome.promise;
  }

  /** A promise that is still pending stays, so that those who hold it hear of the new content. */
  renew(): void {
    if (!this.isSettled) return;
    this.#outcome = defer();
    this.isSettled = false;
  }

  resolve(): void {
    this.#outcome.resolve();
    this.isSettled = true;
  }

  reject(error: Error): void {
    this.#outcome.reject(error);
    this.isSettled = true;
  }
}
