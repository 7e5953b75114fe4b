'use client';

import { useEffect } from 'react';
import { oncePerPage } from './_browser/dev';
import { MapView } from './_map/map-view';
import { Dialogs } from './_shell/dialogs';
import { Drawer } from './_shell/drawer';
import { Header } from './_shell/header';
import { Legend } from './_shell/legend';
import { Logo } from './_shell/logo';
import { ComputeProgress, Notices } from './_shell/notices';
import { ReadOut } from './_shell/read-out';
import { SidePanel } from './_shell/side-panel';
import { start } from './_shell/start';
import { DeleteSelection, Toolbar } from './_shell/toolbar';
import { usePlanStore } from './_store/plan/store';
import { useLanguage } from './_store/workspace/i18n';
import { useNarrow } from './_store/workspace/screen';

export default function Page() {
  useEffect(() => oncePerPage('stores', start), []);
  // Words are read as components render, so a new language or unit renders them all again.
  const { tag, imperial } = useLanguage();
  const wording = `${tag} ${imperial}`;
  const open = usePlanStore(({ id }) => id !== '');
  const narrow = useNarrow();
  if (!open)
    return (
      <main className="flex h-dvh items-center justify-center gap-2 text-base font-semibold">
        <Logo />
        Understory
      </main>
    );
  return (
    <div className="flex h-dvh flex-col overflow-hidden">
      <Header />
      <Dialogs />
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <SidePanel key={wording} />
        <main className="flex min-h-0 min-w-0 flex-1 flex-col">
          <div className="relative min-h-0 flex-1 bg-ground [container-type:size]">
            <MapView />
            <ComputeProgress />
            <div className="pointer-events-none absolute inset-3 z-10 flex flex-col gap-2">
              <Toolbar />
              {narrow && <Notices />}
              <DeleteSelection />
              <ReadOut />
            </div>
          </div>
          <Legend />
          <Drawer key={wording} />
        </main>
      </div>
    </div>
  );
}
