/** A failure for the owner to read: what is wrong, and what to do about it. */
export class WalletError extends Error {
  /**
   * @param {string} code
   * @param {string} message
   * @param {string} advice
   * @param {number} [status] The HTTP status, if the daemon answered.
   */
  constructor(code, message, advice, status) {
    super(message);
    this.code = code;
    this.advice = advice;
    this.status = status;
  }
}

/** @param {unknown} error */
export const codeOf = (error) => (error instanceof WalletError ? error.code : undefined);
