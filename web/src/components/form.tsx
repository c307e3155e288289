import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { session } from '../api/write.ts';
import { Failure } from './states.tsx';

export function Field({ label, help, children }: { label: string; help?: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the child
    <label class="field">
      <span>{label}</span>
      {children}
      {help && <small>{help}</small>}
    </label>
  );
}

interface TokenFormProps {
  readonly action: string;
  readonly tokenHelp: string;
  /** What it throws is shown, and the form keeps all that was typed. */
  readonly onSend: (token: string, fields: FormData) => Promise<void>;
  readonly children?: ComponentChildren;
}

/** A form that writes to the API, and so ends with a token. */
export function TokenForm({ action, tokenHelp, onSend, children }: TokenFormProps) {
  const [state, setState] = useState<{ isSending?: boolean; error?: Error }>({});
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    setState({ isSending: true });
    onSend(`${fields.get('token')}`, fields).then(
      () => setState({}),
      (error) => setState({ error }),
    );
  };
  return (
    <form method="post" onSubmit={submit}>
      {children}
      <Field label="Token" help={tokenHelp}>
        <input name="token" type="password" autocomplete="off" required defaultValue={session.token} />
      </Field>
      {state.error && <Failure error={state.error} />}
      <button type="submit" class="primary" disabled={state.isSending}>
        {state.isSending ? 'Sending…' : action}
      </button>
    </form>
  );
}
