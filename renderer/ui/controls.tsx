import { useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';

interface Field {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function SearchBox({ label, value, onChange }: Field): JSX.Element {
  return (
    <input
      type="search"
      placeholder={label}
      aria-label={label}
      value={value}
      onInput={({ currentTarget }) => onChange(currentTarget.value)}
    />
  );
}

/** Whether a text holds every word of a search, in any letter case. */
export function fitsSearch(text: string, search: string): boolean {
  const folded = text.normalize().toLowerCase();
  const words = search.normalize().toLowerCase().split(/\s+/);
  return words.every((word) => folded.includes(word));
}

/** `choices` holds the value and the text of each. */
export function Menu({ label, value, onChange, choices }: Field & { choices: [string, string][] }): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {choices.map(([key, text]) => (
        <option value={key}>{text}</option>
      ))}
    </select>
  );
}

/** Puts text on the clipboard, and says whether the browser has allowed it. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** A command for a shell, with a button that copies it. The text is selected too, for a browser that refuses that. */
export function Command({ text, label }: { text: string; label: string }): JSX.Element {
  const [said, shown] = [useSignal(''), useRef<HTMLPreElement>(null)];
  useEffect(() => void (said.value = ''), [text]);
  const copy = async (): Promise<void> => {
    if (shown.current) getSelection()?.selectAllChildren(shown.current);
    said.value = (await copyText(text)) ? 'Copied' : 'Selected';
  };
  return (
    <div class="command">
      <pre ref={shown}>{text}</pre>
      <button aria-label={label} onClick={() => void copy()}>
        {said.value || 'Copy'}
      </button>
    </div>
  );
}

export function Diagnostics(diagnostics: { errors?: string[]; warnings?: string[]; notes?: string[] }): JSX.Element {
  const lines = (texts: string[] = [], kind?: string): JSX.Element[] => texts.map((text) => <p class={kind}>{text}</p>);
  return (
    <>
      {[...lines(diagnostics.errors, 'error'), ...lines(diagnostics.warnings, 'warning'), ...lines(diagnostics.notes)]}
    </>
  );
}

/** Is open for as long as it is rendered. Escape, its button and a click beside it call `onClose`. */
export function Dialog(props: { title: string; onClose: () => void; children: ComponentChildren }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const onClose = useRef(props.onClose);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.setAttribute('closedby', 'any');
    element?.showModal();
    const closed = (): void => onClose.current();
    element?.addEventListener('close', closed);
    // Closing it, and not only removing it, gives the focus back to where it was.
    return () => {
      element?.removeEventListener('close', closed);
      element?.close();
    };
  }, []);
  return (
    <dialog ref={dialog} aria-label={props.title}>
      <header>
        <h2>
          <bdi>{props.title}</bdi>
        </h2>
        <button onClick={props.onClose}>Close</button>
      </header>
      {props.children}
    </dialog>
  );
}
