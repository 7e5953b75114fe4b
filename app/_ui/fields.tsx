import { useEffect, useId, useState, type ReactNode } from 'react';
import { roundPosition } from '@/lib/geo/clip';
import type { Position } from '@/lib/geo/frame';
import { positionProblem, rangeProblem, type Range } from '@/lib/plan/limits';
import { IMPERIAL, MILE_M } from '@/lib/text/imperial';
import { describeError, InputError, type Message } from '@/lib/text/message';
import { checkUngrouped, parseTypedNumber, round } from '@/lib/text/numbers';
import { parseQuantity, type Unit } from '@/lib/text/typed-units';
import { usePlanStore } from '../_store/plan/store';
import { language, say, t, typedNumber } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { keepingTab } from '../_store/workspace/store';
import type { TermId } from './glossary';
import { Term } from './term';

interface FieldProps {
  label: string;
  unit?: string;
  placeholder?: string;
  hint?: ReactNode;
  /** Takes both columns of a section. */
  wide?: boolean;
  hideLabel?: boolean;
  /** What the question mark beside the label explains. */
  term?: TermId;
}

const Label = ({ id, label, hideLabel, term }: FieldProps & { id: string }) => (
  <div className={hideLabel ? 'sr-only' : 'label'}>
    <label htmlFor={id}>{label}</label>
    {term && <Term id={term} />}
  </div>
);

/** Takes what was typed on Enter or on leaving. A refused value stays in the field, with the reason beside it. */
export function TextField({
  label,
  unit,
  placeholder,
  hint,
  wide,
  hideLabel,
  term,
  value,
  onCommit,
}: FieldProps & { value: string; onCommit(text: string): unknown }) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: string; problem?: Message }>();
  // A value changed from elsewhere, by a drag or an undo, wins over a draft.
  const live = draft?.over === value ? draft : undefined;

  // Once the user has gone on to change something else, the field shows what the plan has.
  const refused = Boolean(live?.problem);
  useEffect(() => {
    if (refused)
      return usePlanStore.subscribe(() => document.activeElement?.id === id || setDraft(undefined));
  }, [refused, id]);

  async function commit() {
    if (!live) return;
    try {
      if (live.text !== value) await onCommit(live.text);
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...live, problem: describeError(error) });
    }
  }

  return (
    <div className={`min-w-0 ${wide ? 'col-span-full' : ''}`}>
      <Label {...{ id, label, hideLabel, term }} />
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
          onBlur={() => refused || commit()}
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

interface NumberProps extends Omit<FieldProps, 'unit' | 'placeholder'> {
  /** Of the value and the range. The field may show another, and takes any that is typed. */
  unit?: Unit;
  /** In miles where others are in feet. */
  far?: boolean;
  value: number | undefined;
  /** A number is what counts while the field is empty. */
  placeholder?: string | number;
  range: Range;
  onCommit(value: number): unknown;
  /** Lets the field be emptied. */
  onClear?(): unknown;
}

/** The unit that a field shows, and how many of its own that makes. */
export function shownUnit(own?: Unit, far?: boolean): { name?: string; size: number } {
  if (own === 'dB/decade') return { name: t('dB/decade'), size: 1 };
  if (own === 'stems/ha')
    return language().imperial
      ? { name: t('stems/acre'), size: IMPERIAL[own].size }
      : { name: t('stems/ha'), size: 1 };
  if (!language().imperial || (own !== 'm' && own !== 'cm')) return { name: own, size: 1 };
  return far ? { name: 'mi', size: MILE_M } : { name: IMPERIAL[own].unit, size: IMPERIAL[own].size };
}

export function NumberField({
  unit,
  far,
  value,
  placeholder,
  range,
  onCommit,
  onClear,
  ...field
}: NumberProps) {
  const { name, size } = shownUnit(unit, far);
  const convert = (own: number) =>
    size === 1 ? own : own / size < 10 ? Number((own / size).toPrecision(3)) : round(own / size, 1);
  const shown = (own?: number) => (own === undefined ? '' : typedNumber(convert(own)));

  function commit(text: string) {
    if (onClear && !text.trim()) return onClear();
    checkUngrouped(text, language());
    const typed = unit ? parseQuantity(text, unit, size) : parseTypedNumber(text);
    if (rangeProblem(field.label, typed, range))
      accept(rangeProblem(field.label, convert(typed), [convert(range[0]), convert(range[1])]));
    return onCommit(Math.max(range[0], Math.min(range[1], typed)));
  }
  return (
    <TextField
      {...field}
      unit={name}
      placeholder={typeof placeholder === 'number' ? shown(placeholder) : placeholder}
      value={shown(value)}
      onCommit={commit}
    />
  );
}

export function PositionField({
  value,
  onCommit,
  onName,
  label = t('Position'),
}: {
  /** Takes text that has no digit, and so may be the name of a place. */
  onName?(name: string): void;
  label?: string;
  value?: Position;
  onCommit(position: Position): unknown;
}) {
  async function commit(text: string) {
    if (onName && /^\D+$/.test(text.trim())) return onName(text.trim());
    const { parsePosition } = await import('@/lib/geo/typed-position');
    const position = roundPosition(await parsePosition(text));
    accept(positionProblem(position));
    await keepingTab(() => onCommit(position));
  }
  const shown = value ? `${typedNumber(value[1])}; ${typedNumber(value[0])}` : '';
  return (
    <TextField
      wide
      label={label}
      unit={t('lat; lon')}
      placeholder={onName ? t('Degrees, UTM, a map link or a name') : t('Degrees, UTM or a map link')}
      value={shown}
      onCommit={commit}
    />
  );
}

interface SelectProps<Value> extends FieldProps {
  value: Value;
  /** Those of a group stand under it as a heading, after the others. */
  options: readonly (readonly [value: Value, label: string, group?: string])[];
  onChange(value: NoInfer<Value>): unknown;
}

export function SelectField<Value extends string>({
  label,
  hint,
  wide,
  hideLabel,
  term,
  value,
  options,
  onChange,
}: SelectProps<Value>) {
  const id = useId();
  const listed = (wanted?: string) =>
    options.map(
      ([option, text, group]) =>
        group === wanted && (
          <option key={option} value={option}>
            {text}
          </option>
        ),
    );
  return (
    <div className={`min-w-0 ${wide ? 'col-span-full' : ''}`}>
      <Label {...{ id, label, hideLabel, term }} />
      <select
        id={id}
        value={value}
        className="control w-full truncate"
        onChange={({ target }) => attempt(() => onChange(target.value as Value))}
      >
        {listed()}
        {[...new Set(options.map(([, , group]) => group))].map(
          (group) =>
            group && (
              <optgroup key={group} label={group}>
                {listed(group)}
              </optgroup>
            ),
        )}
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
      <span className="min-w-0 wrap-anywhere">
        {label}
        {hint && <span className="block text-xs text-muted">{hint}</span>}
      </span>
    </label>
  );
}
