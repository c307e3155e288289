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
    const { data } = image;
    for (let at = 0; at < rows * cols; at++) {
      const colour = colourAt(Math.floor(at / cols), at % cols);
      for (let k = 0; k < 4; k++) data[4 * at + k] = colour[k];
    }
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  });
  return <canvas ref={canvas} class="raster" width={cols} height={rows} role="img" aria-label={label} />;
}
