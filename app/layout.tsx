import 'maplibre-gl/dist/maplibre-gl.css';
import type { Metadata, Viewport } from 'next';
import type { ReactNode } from 'react';
import './globals.css';
import './_map/map.css';

export const metadata: Metadata = {
  title: 'Understory',
  description: 'Plan radio links in forests, trunk by trunk.',
  icons: { icon: 'icon.svg', apple: 'icon-maskable.png' },
  manifest: 'manifest.webmanifest',
  // OpenStreetMap requires a Referer with tile requests. This overrules a host's header that would drop it.
  referrer: 'strict-origin-when-cross-origin',
};

export const viewport: Viewport = { themeColor: '#1c6b45' };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en" data-build={process.env.NEXT_PUBLIC_BUILD}>
      <body className="bg-surface font-sans text-[13px] leading-snug text-ink antialiased">{children}</body>
    </html>
  );
}
