import { useLayoutEffect, useState } from 'preact/hooks';

/** Makes `/` focus the visible search box, after `reveal` has had the chance to show one. */
export function useSearchKey(reveal: () => void): void {
  const [presses, setPresses] = useState(0);
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey) return;
      if (event.target instanceof Element && event.target.closest('input, textarea, dialog'))
        return;
      event.preventDefault();
      reveal();
      setPresses((count) => count + 1);
    };
    document.addEventListener('keydown', onKey);
    return () => document.removeEventListener('keydown', onKey);
  }, [reveal]);
  useLayoutEffect(() => {
    if (presses === 0) return;
    const box = document.querySelector<HTMLInputElement>('.panel:not([hidden]) [type=search]');
    box?.focus();
    box?.select();
  }, [presses]);
}
