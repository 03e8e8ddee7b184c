import type { ComponentChildren, VNode } from 'preact';

export function Notes({ notes }: { notes: string[] }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <ul class="notes">
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}

export function Failure({ reason }: { reason: string | undefined }): VNode | null {
  if (reason === undefined) return null;
  return (
    <p class="failure" role="alert">
      {reason}
    </p>
  );
}

export function Empty({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}
