import { useId, useState, type ReactNode } from 'react';
import { roundPosition } from '@/lib/geo/clip';
import type { Position } from '@/lib/geo/frame';
import { positionProblem, rangeProblem, type Range } from '@/lib/plan/limits';
import { describeError, InputError, type Message } from '@/lib/text/message';
import { checkUngrouped, parseTypedNumber } from '@/lib/text/numbers';
import { language, say, t, typedNumber } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';

interface FieldProps {
  label: string;
  unit?: string;
  placeholder?: string;
  hint?: ReactNode;
  /** Takes both columns of a section. */
  wide?: boolean;
  hideLabel?: boolean;
}

/** Takes what was typed on Enter or on leaving. A refused value stays in the field, with the reason beside it. */
export function TextField({
  label,
  unit,
  placeholder,
  hint,
  wide,
  hideLabel,
  value,
  onCommit,
}: FieldProps & { value: string; onCommit(text: string): unknown }) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: string; problem?: Message }>();
  // A value changed from elsewhere, by a drag or an undo, wins over a draft.
  const live = draft?.over === value ? draft : undefined;

  async function commit() {
    if (!live || live.problem) return;
    try {
      if (live.text !== value) await onCommit(live.text);
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...live, problem: describeError(error) });
    }
  }

  return (
    <div className={`min-w-0 ${wide ? 'col-span-full' : ''}`}>
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'label'}>
        {label}
      </label>
      <div
        className={`control flex items-center gap-1 focus-within:outline-2 ${live?.problem ? 'border-fault outline-fault' : ''}`}
      >
        <input
          id={id}
          value={live?.text ?? value}
          placeholder={placeholder}
          autoComplete="off"
          spellCheck={false}
          enterKeyHint="done"
          aria-invalid={Boolean(live?.problem)}
          aria-describedby={`${id}-unit ${id}-note`}
          className="h-full w-full min-w-0 tabular-nums outline-none placeholder:text-muted"
          onChange={({ target }) => setDraft({ text: target.value, over: value })}
          onBlur={commit}
          onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(undefined))}
        />
        <span id={`${id}-unit`} className="shrink-0 text-xs text-muted">
          {unit}
        </span>
      </div>
      <p
        id={`${id}-note`}
        role={live?.problem && 'alert'}
        className={`mt-1 text-xs empty:hidden ${live?.problem ? 'text-fault' : 'text-muted'}`}
      >
        {live?.problem ? say(live.problem) : hint}
      </p>
    </div>
  );
}

function accept(problem: Message | undefined): void {
  if (problem) throw new InputError(problem);
}

interface NumberProps extends FieldProps {
  value: number | undefined;
  range: Range;
  parse?(text: string): number;
  onCommit(value: number): unknown;
  /** Lets the field be emptied. */
  onClear?(): unknown;
}

export function NumberField({
  value,
  range,
  parse = parseTypedNumber,
  onCommit,
  onClear,
  ...field
}: NumberProps) {
  function commit(text: string) {
    if (onClear && !text.trim()) return onClear();
    checkUngrouped(text, language());
    const typed = parse(text);
    accept(rangeProblem(field.label, typed, range));
    return onCommit(typed);
  }
  return <TextField {...field} value={value === undefined ? '' : typedNumber(value)} onCommit={commit} />;
}

export function PositionField({
  value,
  onCommit,
  label = t('Position'),
}: {
  label?: string;
  value?: Position;
  onCommit(position: Position): unknown;
}) {
  async function commit(text: string) {
    const { parsePosition } = await import('@/lib/geo/typed-position');
    const position = roundPosition(await parsePosition(text));
    accept(positionProblem(position));
    await onCommit(position);
  }
  const shown = value ? `${typedNumber(value[1])}; ${typedNumber(value[0])}` : '';
  return (
    <TextField
      wide
      label={label}
      unit={t('lat; lon')}
      placeholder={t('Degrees, DMS or UTM')}
      value={shown}
      onCommit={commit}
    />
  );
}

interface SelectProps<Value> extends FieldProps {
  value: Value;
  options: readonly (readonly [value: Value, label: string])[];
  onChange(value: NoInfer<Value>): unknown;
}

export function SelectField<Value extends string>({
  label,
  hint,
  wide,
  hideLabel,
  value,
  options,
  onChange,
}: SelectProps<Value>) {
  const id = useId();
  return (
    <div className={`min-w-0 ${wide ? 'col-span-full' : ''}`}>
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'label'}>
        {label}
      </label>
      <select
        id={id}
        value={value}
        className="control w-full truncate"
        onChange={({ target }) => attempt(() => onChange(target.value as Value))}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
      {hint && <p className="mt-1 text-xs text-muted">{hint}</p>}
    </div>
  );
}

/** The options for a table of named things. */
export const toOptions = <Key extends string>(table: Record<Key, { name: Message }>) =>
  (Object.keys(table) as Key[]).map((key) => [key, say(table[key].name)] as const);

export function CheckField({
  label,
  hint,
  checked,
  onChange,
}: {
  label: string;
  hint?: string;
  checked: boolean;
  onChange(checked: boolean): unknown;
}) {
  return (
    <label className="col-span-full flex gap-2">
      <input
        type="checkbox"
        checked={checked}
        className="mt-0.5 size-4 shrink-0 accent-accent"
        onChange={({ target }) => attempt(() => onChange(target.checked))}
      />
      <span>
        {label}
        {hint && <span className="block text-xs text-muted">{hint}</span>}
      </span>
    </label>
  );
}
