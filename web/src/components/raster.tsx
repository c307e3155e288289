import { useLayoutEffect, useRef } from 'preact/hooks';

export type Rgba = readonly [red: number, green: number, blue: number, alpha: number];

/** The site's blue. Its strength is its opacity, so that one picture suits the light and the dark theme. */
export const blue = (strength: number): Rgba => [28, 96, 176, Math.round(255 * strength)];

interface RasterProps {
  readonly rows: number;
  readonly cols: number;
  readonly label: string;
  readonly colourAt: (row: number, col: number) => Rgba;
}

/** A picture with one pixel for each value, stretched over its parent. */
export function Raster({ rows, cols, label, colourAt }: RasterProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const image = new ImageData(cols, rows);
    for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) image.data.set(colourAt(i, j), 4 * (i * cols + j));
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  });
  return <canvas ref={canvas} class="raster" width={cols} height={rows} role="img" aria-label={label} />;
}
