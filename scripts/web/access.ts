// Who is answered: only a page that has this start's secret address.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal';

/** It starts every path. A cookie would also go to every other server on this machine, whatever its port. */
export const newSecret = (): string => randomBytes(16).toString('hex');

/** Another name for this port would be a site elsewhere that has pointed its DNS at us. */
const LOCAL_HOST = /^(127\.0\.0\.1|localhost):\d+$/;

/** Keep the secret from the sites that the page links to, and the page out of their frames. */
export const PRIVATE_HEADERS = {
  'referrer-policy': 'same-origin',
  'content-security-policy': "frame-ancestors 'self'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** Gives the address that was asked for, or throws a `Refusal`. */
export function admit(
  { headers: { host = '', origin }, method, url = '' }: IncomingMessage,
  secret: string,
): URL {
  // Browsers name the origin of every request but a GET.
  const isOwnPage = origin === undefined ? method === 'GET' : origin === `http://${host}`;
  const asked = LOCAL_HOST.test(host) && isOwnPage && url.startsWith('/') && new URL(`http://${host}${url}`);
  if (asked && isSame(asked.pathname.split('/')[1] ?? '', secret)) return asked;
  throw new Refusal('forbidden', 'Open the address that `npm start` printed. Each start has a new one.');
}

function isSame(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}
