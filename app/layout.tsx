import 'maplibre-gl/dist/maplibre-gl.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import './globals.css';
import './_map/map.css';

export const metadata: Metadata = {
  title: 'Understory',
  description: 'Plan radio links in forests, trunk by trunk.',
  icons: 'icon.svg',
};

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body className="bg-surface font-sans text-[13px] leading-snug text-ink antialiased">{children}</body>
    </html>
  );
}
