const DEFAULT_SECONDS = 10;

/** How often a broker must show that it is alive: the URL's `heartbeat`. 0 turns the check off. */
export function heartbeatSeconds(url: URL): number {
  const given = url.searchParams.get('heartbeat');
  if (given === null) return DEFAULT_SECONDS;
  if (/^\d{1,4}$/.test(given)) return Number(given);
  throw new Error('its heartbeat must be a whole number of seconds, up to 9999');
}
