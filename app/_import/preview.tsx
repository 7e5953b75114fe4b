import { useState, type ReactNode } from 'react';
import type { Reading } from '@/lib/import/reading';
import { planBox } from '@/lib/plan/bounds';
import { describeError, msg, type Message } from '@/lib/text/message';
import { answer, closeImport, startImport, type Import } from '../_store/jobs/importing';
import { currentPlan } from '../_store/plan/store';
import { say, t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { Button } from '../_ui/buttons';
import { Dialog } from '../_ui/dialog';
import { SelectField, toOptions } from '../_ui/fields';
import { Callout, Section } from '../_ui/section';
import type { Purpose } from '../_workers/imports';
import { PlaceGuesses } from './guesses';
import { Landing, type Sketch } from './landing';
import { SampleRows, SkippedRows } from './rows';

export interface PreviewProps<R extends Reading> {
  open: Import;
  reading: R;
}

interface Props {
  open: Import;
  /** What was found, such as "1,200 trees". */
  found?: string;
  sketch?: Sketch;
  /** A choice that goes with where the contents land. */
  landingField?: ReactNode;
  /** Absent while there is nothing to bring in. */
  accept?(): void;
  children?: ReactNode;
}

const PURPOSES: Record<Purpose, { name: Message }> = {
  forest: { name: msg('Trees or stands') },
  canopy: { name: msg('A canopy map') },
  terrain: { name: msg('Terrain') },
  receivers: { name: msg('Receivers') },
  transmitters: { name: msg('Transmitters or nodes') },
  areas: { name: msg('An area') },
  routes: { name: msg('Routes') },
  candidates: { name: msg('Candidate sites') },
  survey: { name: msg('A signal survey') },
  links: { name: msg('A log of links') },
};

const Problem = ({ message }: { message?: Message }) =>
  message && (
    <p role="alert" className="min-w-0 flex-1 basis-60 wrap-anywhere text-fault">
      {say(message)}
    </p>
  );

/** The frame of every import: the guesses on one side, and what they give on the other. */
export function Preview({
  open: { files, purpose, reading, answers, busy, progress, problem },
  found,
  sketch,
  landingField,
  accept,
  children,
}: Props) {
  const [refusal, setRefusal] = useState<Message>();
  function finish() {
    try {
      accept?.();
    } catch (error) {
      return setRefusal(describeError(error));
    }
    const box = reading?.bbox;
    if (purpose === 'transmitters') useWorkspace.setState({ focus: planBox(currentPlan()) });
    else if (box)
      useWorkspace.setState({ focus: [box[0], box[1], box[2] < box[0] ? box[2] + 360 : box[2], box[3]] });
    closeImport();
  }
  const footer = (
    <>
      {reading && (problem ?? refusal) && (
        <div className="flex basis-full">
          <Problem message={problem ?? refusal} />
        </div>
      )}
      <div className="mr-auto w-52 max-md:w-full">
        <SelectField
          hideLabel
          label={t('Read as')}
          value={purpose}
          options={toOptions(PURPOSES).map(([id, name]) => [id, t('As: {name}', { name })])}
          onChange={(id) => startImport(files, id)}
        />
      </div>
      {busy && (
        <progress aria-label={t('Reading the file…')} value={progress} className="w-32 accent-accent" />
      )}
      <Button onClick={closeImport}>{t('Cancel')}</Button>
      <Button look="primary" disabled={busy || !accept || Boolean(problem)} onClick={finish}>
        {t('Import')}
      </Button>
    </>
  );
  return (
    <Dialog
      title={t('Import {file}', { file: files.map(({ name }) => name).join(', ') })}
      onClose={closeImport}
      footer={footer}
    >
      {!reading ? (
        <div className="p-4">
          {problem ? <Problem message={problem} /> : <p className="text-muted">{t('Reading the file…')}</p>}
        </div>
      ) : (
        <div className="grid grid-cols-1 md:grid-cols-2">
          <div className="border-line max-md:border-b md:order-last md:border-l">
            <Section title={reading.question ? t('One question first') : (found ?? '')}>
              {reading.question && (
                <Callout warning>
                  <p className="wrap-anywhere">{say(reading.question.message)}</p>
                  {reading.question.choices?.map(({ label, options }) => {
                    const text = say(label);
                    return (
                      <Button key={text} onClick={() => answer(options)}>
                        {text[0].toUpperCase() + text.slice(1)}
                      </Button>
                    );
                  })}
                </Callout>
              )}
              {reading.bbox && sketch && <Landing box={reading.bbox} sketch={sketch} />}
              {landingField}
              {reading.warnings.length > 0 && (
                <Callout>
                  {reading.warnings.map((warning, i) => (
                    <p key={i} className="wrap-anywhere">
                      {say(warning)}
                    </p>
                  ))}
                </Callout>
              )}
              <SkippedRows skipped={reading.skipped} />
              <SampleRows reading={reading} />
            </Section>
          </div>
          <div>
            {purpose !== 'links' && <PlaceGuesses reading={reading} answers={answers} />}
            {children}
          </div>
        </div>
      )}
    </Dialog>
  );
}
