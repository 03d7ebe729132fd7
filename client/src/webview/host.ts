import type { FromWebview } from '../views/messages';

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const api = acquireVsCodeApi();

export const tellExtension = (message: FromWebview): void => api.postMessage(message);
