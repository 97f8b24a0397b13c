export const INVISIBLE_KEYS: { keys: string[]; reason: string }[] = [];
