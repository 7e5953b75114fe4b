import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { PUBLISHED_RUNS } from '@/lib/calibration/validation/published';
import { reproduce, runName, runPlan, type Reproduction } from '@/lib/calibration/validation/thesis';
import { openAsNew } from '../_store/persistence/opening';
import { number, say, t } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import { Button } from '../_ui/buttons';
import { Dialog } from '../_ui/dialog';
import { Callout, Hint } from '../_ui/section';
import { LevelFigure, LossFigure } from './figures';
import { FitTable, RunTable } from './tables';

const THESIS =
  'Modelo semi-empírico de predição de cobertura na faixa de VHF para ambientes de propagação em regiões com vegetação';

interface Part {
  heading: string;
  body: ReactNode;
  notes: (string | false)[];
  wide?: boolean;
}

const figure = (label: string) => t('Figure {label}', { label });
const table = (label: string) => t('Table {label}', { label });
const nameOf = ({ run }: Reproduction) => say(runName(run));
const grid = (children: ReactNode) => <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">{children}</div>;

function lossParts(result: Reproduction, onClose: () => void): Part[] {
  const { run, loss, measuredLossDb } = result;
  const name = nameOf(result);
  const open = () => openAsNew(runPlan(run, name)).catch(reportFault).then(onClose);
  const drawn: Part = {
    heading: figure(run.figure),
    body: (
      <>
        <div className="flex flex-wrap items-center justify-between gap-2">
          <p className="text-xs font-medium">{name}</p>
          <Button icon={FolderOpen} onClick={open}>
            {t('Open as a plan')}
          </Button>
        </div>
        <LossFigure result={result} />
      </>
    ),
    notes: [
      !run.loss &&
        t('The thesis gives no table or error for this run. The computed RMSE is {rmse} dB.', {
          rmse: number(loss.rmseDb, 2),
        }),
      !run.loss &&
        t('Its figure 3.2 has the antennas vertical, and its section 5.1 horizontal. We take vertical.'),
    ],
  };
  if (!run.loss) return [drawn];
  const tabulated: Part = {
    heading: table(run.loss.table),
    body: (
      <RunTable
        caption={t('{run}: path loss (dB)', { run: name })}
        distancesM={run.distancesM}
        measuredDb={measuredLossDb}
        published={run.loss}
        computed={loss}
      />
    ),
    notes: [
      run.preset === 'brazil-nut-170-h' &&
        t('At 200 m, table 4.3 prints −33.22 dBm. The fit used −33.32, as here.'),
      run.preset === 'brazil-nut-170-v' && t('Equation 4.6 prints A = 35.58. The table follows from 36.58.'),
      run.preset === 'brazil-nut-245-h' &&
        t('At 50 m, table 4.3 prints −24.15 dBm. The fit used −24.51, as here.'),
      run.preset === 'brazil-nut-245-v' &&
        t('The thesis’s program reads “244,599” MHz as 244, so its losses are 0.02 dB lower.'),
    ],
  };
  return [drawn, tabulated];
}

function listParts([rubber, ...brazilNut]: Reproduction[], onClose: () => void): Part[] {
  const fitOf = (result: Reproduction) => (
    <FitTable key={result.run.preset} caption={nameOf(result)} result={result} />
  );
  return [
    {
      heading: figure('3.8'),
      body: (
        <>
          <LevelFigure results={[rubber]} />
          {fitOf(rubber)}
        </>
      ),
      notes: [
        t(
          'Dots are readings, with their least-squares line. The exponent is A / 10, not the slope of that line.',
        ),
      ],
    },
    ...lossParts(rubber, onClose),
    {
      heading: figure('4.8'),
      wide: true,
      body: (
        <>
          <LevelFigure results={brazilNut} />
          {grid(brazilNut.map(fitOf))}
        </>
      ),
      notes: [t('Dots are readings. The lines are those of table 4.4.')],
    },
    {
      heading: table('4.4'),
      wide: true,
      body: grid(
        brazilNut.map((result) => {
          const { run, line } = result;
          return (
            run.line && (
              <RunTable
                key={run.preset}
                caption={t('{run}: straight line (dBm)', { run: nameOf(result) })}
                distancesM={run.distancesM}
                measuredDb={run.receivedDbm}
                published={run.line}
                computed={line}
              />
            )
          );
        }),
      ),
      notes: [
        t(
          'The published lines come out when the reading at 25 m counts twice, so it does here. The thesis does not mention this.',
        ),
        t(
          'The table prints its means without the minus sign. Its deviation and mean are those of the line, not of the readings.',
        ),
      ],
    },
    ...brazilNut.flatMap((result) => lossParts(result, onClose)),
  ];
}

function jumpTo(index: number) {
  const heading = document.getElementById(`validation-${index}`);
  heading?.scrollIntoView();
  heading?.focus();
}

export default function ValidationPage({ onClose }: { onClose(): void }) {
  const [results] = useState(() => PUBLISHED_RUNS.map(reproduce));
  const parts = listParts(results, onClose);
  return (
    <Dialog title={t('Validation')} onClose={onClose}>
      <div className="grid grid-cols-1 gap-x-8 gap-y-5 p-4 md:grid-cols-2">
        <div className="col-span-full flex flex-col gap-2">
          <nav aria-label={t('Figures and tables')} className="flex flex-wrap gap-1.5 text-xs">
            {parts.map(({ heading }, i) => (
              <Button key={heading} onClick={() => jumpTo(i)}>
                {heading}
              </Button>
            ))}
          </nav>
          <p>
            {t('The readings and published numbers are from J. R. A. Soares’s doctoral thesis (UFMG, 2014):')}{' '}
            <cite lang="pt">{THESIS}</cite>.{' '}
            {t(
              'The computed numbers come from Understory’s engine, running the thesis’s formula in this browser.',
            )}
          </p>
          <Callout warning>
            <p>
              {t(
                'Each run was measured behind one trunk, and each RMSE is against the readings that were fitted. Neither tells you the error in a whole forest.',
              )}
            </p>
          </Callout>
          <Hint>
            {t(
              'The thesis’s equations print kilometres and a positive B. Its tables follow from metres and a negative B, as used here. It cuts decimals off where this page rounds, so a last digit can differ.',
            )}
          </Hint>
        </div>
        {parts.map(({ heading, body, notes, wide }, i) => (
          <section
            key={heading}
            aria-labelledby={`validation-${i}`}
            className={`flex min-w-0 flex-col gap-2 border-t border-line pt-3 ${wide ? 'col-span-full' : ''}`}
          >
            <h3 id={`validation-${i}`} tabIndex={-1} className="scroll-mt-3 text-sm font-semibold">
              {heading}
            </h3>
            {body}
            {notes.map((note) => note && <Hint key={note}>{note}</Hint>)}
          </section>
        ))}
      </div>
    </Dialog>
  );
}
