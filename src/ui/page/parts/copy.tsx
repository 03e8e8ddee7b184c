import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Notes } from './notes.tsx';

interface Snippet {
  /** What the text is, such as "curl command". */
  name: string;
  text: string;
  notes: string[];
}

export interface Copied extends Snippet {
  isOnClipboard: boolean;
}

export async function copy(snippet: Snippet): Promise<Copied> {
  try {
    await navigator.clipboard.writeText(snippet.text);
    return { ...snippet, isOnClipboard: true };
  } catch {
    // Browsers give no clipboard to a page served over plain HTTP from another machine.
    return { ...snippet, isOnClipboard: false };
  }
}

export function copyCurl(text: string): Promise<Copied> {
  return copy({ name: 'curl command', text, notes: [] });
}

/** Shows what was copied. Where the clipboard was out of reach, the text is selected instead. */
export function CopiedText({ copied }: { copied: Copied | undefined }): VNode {
  const field = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (copied === undefined || copied.isOnClipboard) return;
    field.current?.focus();
    field.current?.select();
  }, [copied]);
  return (
    <div class="copied">
      <div role="status">{copied && outcomeOf(copied)}</div>
      {copied && <textarea ref={field} readOnly aria-label={copied.name} value={copied.text} />}
      {copied && <Notes notes={copied.notes} />}
    </div>
  );
}

function outcomeOf({ name, isOnClipboard }: Copied): string {
  if (isOnClipboard) return `Copied the ${name}.`;
  return `The clipboard is not available. The ${name} is selected: press Ctrl+C or ⌘C.`;
}
