export const EXIT = { done: 0, badOutcome: 1, badInput: 2 } as const;
