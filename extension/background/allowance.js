/**
 * A leaky bucket for each key. It lives in memory: the browser stops the background only
 * after a quiet period, and never during a flood of requests.
 */
export class Allowance {
  /** @type {Map<unknown, number>} When each key will have its whole allowance again. */
  #restored = new Map();
  #burst;
  #msEach;

  /**
   * @param {number} burst How much may be spent at once.
   * @param {number} perSecond How fast it comes back.
   */
  constructor(burst, perSecond) {
    this.#burst = burst;
    this.#msEach = 1000 / perSecond;
  }

  /**
   * @param {unknown} key
   * @param {number} cost A negative one is a refund.
   * @returns {boolean} Whether there was enough.
   */
  spend(key, cost) {
    const now = performance.now();
    for (const [other, time] of this.#restored) if (time <= now) this.#restored.delete(other);
    const restored = (this.#restored.get(key) ?? now) + cost * this.#msEach;
    if (restored - now > this.#burst * this.#msEach) return false;
    this.#restored.set(key, restored);
    return true;
  }
}
