// The debug adapter's library asks Node for what every browser has.
export const { URL } = globalThis;
