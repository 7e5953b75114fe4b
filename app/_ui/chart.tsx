import { useEffect, useRef, useState } from 'react';

/** Shows one of the library's SVG charts, which escape their own text, at the width there is room for. */
export function Chart({
  height,
  draw,
}: {
  height: number;
  draw(size: { width: number; height: number }): string;
}) {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);
  return (
    <div
      ref={frame}
      className="w-full min-w-0 overflow-hidden [&_svg]:font-sans"
      style={{ height }}
      dangerouslySetInnerHTML={{ __html: width ? draw({ width, height }) : '' }}
    />
  );
}
