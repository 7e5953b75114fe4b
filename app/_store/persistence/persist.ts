let asked = false;

/**
 * Asks the browser not to clear the plans and the app when its disk runs low. It is free to say no. Some browsers put
 * the question to the user, so it is asked once, and only after the user has done something.
 */
export function askToPersist(): void {
  if (asked || navigator.userActivation?.hasBeenActive === false) return;
  asked = true;
  navigator.storage?.persist?.().catch(() => undefined);
}
