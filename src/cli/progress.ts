const ERASE_LINE = '\r\u001b[2K';
const MILLISECONDS_BETWEEN_COUNTS = 100;

let showing = false;
let lastStep = '';
let lastShownAt = 0;

/** One line on standard error that each step overwrites. Silent off a terminal. */
export function showProgress(step: string, done?: number, total?: number): void {
  if (!process.stderr.isTTY) return;
  const now = performance.now();
  if (step === lastStep && now - lastShownAt < MILLISECONDS_BETWEEN_COUNTS) return;
  const count = done === undefined ? '' : ` ${done}/${total}`;
  process.stderr.write(`${ERASE_LINE}${step}…${count}`);
  showing = true;
  lastStep = step;
  lastShownAt = now;
}

export function clearProgress(): void {
  if (showing) process.stderr.write(ERASE_LINE);
  showing = false;
}
