import { LoaderCircle, LocateFixed, MapPin, Search, type LucideIcon } from 'lucide-react';
import { useEffect, useId, useRef, useState, type KeyboardEvent } from 'react';
import { describeError, type Message } from '@/lib/text/message';
import type { FoundPlace } from '@/lib/world/places';
import { hostOf } from '@/lib/world/services';
import { findMe, goToPlace, searchPlaces } from '../_store/jobs/places';
import { addressOf } from '../_store/workspace/addresses';
import { say, t, typedNumber } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { closeDialog } from '../_store/workspace/store';
import { Dialog } from '../_ui/dialog';

/** Photon is for fair use, so a name is sent only once it is this long and the typing has paused. */
const MIN_LETTERS = 3;
const PAUSE_MS = 400;

interface Outcome {
  text: string;
  places?: FoundPlace[];
  problem?: Message;
}

interface Choice {
  icon: LucideIcon;
  label: string;
  detail?: string;
  /** Without one, it is wherever the user is. */
  place?: FoundPlace;
}

function go(place: FoundPlace): void {
  closeDialog();
  attempt(() => goToPlace(place));
}

const toChoice = (place: FoundPlace): Choice => ({
  icon: MapPin,
  label: place.name ?? `${typedNumber(place.position[1])}; ${typedNumber(place.position[0])}`,
  detail: place.name ? place.region : t('Latitude and longitude'),
  place,
});

/** Looks up the text after a pause, or at once when `hurry` is called. */
function useSearch(text: string) {
  const [outcome, setOutcome] = useState<Outcome>();
  const now = useRef<() => Promise<Outcome>>(undefined);
  useEffect(() => {
    const request = new AbortController();
    let started: Promise<Outcome> | undefined;
    const start = (now.current = () =>
      (started ??= searchPlaces(text, request.signal)
        .then(
          (places): Outcome => ({ text, places }),
          (error): Outcome => ({ text, problem: describeError(error) }),
        )
        .then((found) => {
          if (!request.signal.aborted) setOutcome(found);
          // Enter tries again.
          if (found.problem) started = undefined;
          return found;
        })));
    const timer = text.length < MIN_LETTERS ? undefined : setTimeout(start, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      request.abort();
    };
  }, [text]);
  return {
    outcome: outcome?.text === text ? outcome : undefined,
    hurry() {
      if (outcome?.problem) setOutcome(undefined);
      return now.current!();
    },
  };
}

export default function SearchDialog({ text: first = '' }: { text?: string }) {
  const id = useId();
  const [typed, setTyped] = useState(first);
  const [active, setActive] = useState(0);
  const [locating, setLocating] = useState<'waiting' | Message>();
  const text = typed.trim();
  const { outcome, hurry } = useSearch(text);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);

  function locate(): void {
    setLocating('waiting');
    // A fix that comes after the dialog has closed is dropped.
    findMe().then(
      (place) => input.current && go(place),
      (error) => setLocating(describeError(error)),
    );
  }
  const pick = ({ place }: Choice) => (place ? go(place) : locate());
  const choices: Choice[] = text
    ? (outcome?.places ?? []).map(toChoice)
    : [{ icon: LocateFixed, label: t('My location') }];

  async function onKey(event: KeyboardEvent): Promise<void> {
    const step = { ArrowDown: 1, ArrowUp: choices.length - 1 }[event.key];
    if (step !== undefined && choices.length) {
      event.preventDefault();
      setActive((active + step) % choices.length);
    }
    if (event.key !== 'Enter') return;
    // Or the same key would press the button that the dialog returns to.
    event.preventDefault();
    if (choices.length) return pick(choices[active]);
    const { places } = await hurry();
    if (places?.length === 1 && input.current) go(places[0]);
  }

  const busy = text ? text.length >= MIN_LETTERS && !outcome : locating === 'waiting';
  const problem = text ? outcome?.problem : locating === 'waiting' ? undefined : locating;
  const Icon = busy ? LoaderCircle : Search;
  return (
    <Dialog narrow top title={t('Search a place')} onClose={closeDialog}>
      <div className="grid grid-cols-1 gap-2 p-3">
        <div className="control flex h-10 items-center gap-2 focus-within:outline-2">
          <Icon size={16} aria-hidden className={`shrink-0 text-muted ${busy ? 'animate-spin' : ''}`} />
          <input
            ref={input}
            role="combobox"
            aria-label={t('Name, position or map link')}
            aria-expanded={choices.length > 0}
            aria-controls={id}
            aria-activedescendant={choices.length ? `${id}-${active}` : undefined}
            placeholder={t('Name, position or map link')}
            autoComplete="off"
            spellCheck={false}
            enterKeyHint="search"
            value={typed}
            className="h-full w-full min-w-0 outline-none placeholder:text-muted"
            onChange={({ target }) => [setTyped(target.value), setActive(0)]}
            onKeyDown={onKey}
          />
        </div>
        <ul id={id} role="listbox" aria-label={t('Places')} className="empty:hidden">
          {choices.map(({ icon: Mark, label, detail }, i) => (
            <li
              key={i}
              id={`${id}-${i}`}
              role="option"
              aria-selected={i === active}
              className="flex min-h-10 cursor-pointer items-center gap-2.5 rounded-md px-2.5 py-1.5 aria-selected:bg-hover"
              onPointerMove={() => setActive(i)}
              onClick={() => pick(choices[i])}
            >
              <Mark size={16} aria-hidden className="shrink-0 text-accent" />
              <span className="min-w-0">
                <span className="block truncate font-medium">{label}</span>
                <span className="block truncate text-xs text-muted">{detail}</span>
              </span>
            </li>
          ))}
        </ul>
        <p role="status" className={`px-1 wrap-anywhere empty:hidden ${problem ? 'text-fault' : ''}`}>
          {problem
            ? say(problem)
            : outcome?.places?.length === 0 &&
              t('No place has that name. Try a town nearby, or paste a map link.')}
        </p>
        <p className="px-1 text-xs text-muted">
          {t(
            'Names are looked up at {host}, in data © OpenStreetMap contributors. Positions and links are read on this device.',
            {
              host: hostOf(addressOf('places')),
            },
          )}
        </p>
      </div>
    </Dialog>
  );
}
