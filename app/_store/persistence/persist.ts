/** Asks the browser not to clear the plans and the app when its disk runs low. It is free to say no. */
export const askToPersist = (): void => void navigator.storage?.persist?.().catch(() => undefined);
