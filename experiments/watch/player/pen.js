// Shorthands for drawing on a canvas.

class Pen {
  constructor(canvas) {
    this.context = canvas.getContext("2d");
  }

  /** Sizes the canvas in CSS pixels, so that it is sharp on any screen. */
  resize(width, height) {
    const { canvas } = this.context;
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    this.context.scale(devicePixelRatio, devicePixelRatio);
  }

  useFont(size, fillStyle, textAlign, textBaseline) {
    const font = `${size}px system-ui, sans-serif`;
    Object.assign(this.context, { font, fillStyle, textAlign, textBaseline });
  }

  /** Strokes the path that `trace` adds to the context. */
  stroke(strokeStyle, lineWidth, trace) {
    Object.assign(this.context, { strokeStyle, lineWidth });
    this.context.beginPath();
    trace(this.context);
    this.context.stroke();
  }

  line(fromX, fromY, toX, toY) {
    this.context.moveTo(fromX, fromY);
    this.context.lineTo(toX, toY);
  }
}
