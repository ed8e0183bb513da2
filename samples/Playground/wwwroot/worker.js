// Decodes and enhances photos off the page's thread, so that the page never waits.
import { dotnet } from './_framework/dotnet.js';

const loading = dotnet.create().then(async runtime => (await runtime.getAssemblyExports('Playground')).Playground.Engine);
let canvas;

function show(pixels, engine) {
  const image = new ImageData(new Uint8ClampedArray(pixels.buffer), canvas.width, canvas.height);
  canvas.getContext('2d').putImageData(image, 0, 0);
  return createImageBitmap(canvas).then(bitmap => ({ bitmap, code: engine.Code(), milliseconds: engine.Milliseconds() }));
}

const calls = {
  methods: engine => engine.Methods().map(name => ({ name, summary: engine.Summary(name) })),

  async open(engine, file, sliders) {
    const bitmap = await createImageBitmap(file, { imageOrientation: 'from-image' }).catch(() => {
      throw new Error('It is cut off or damaged, or not a photo.');
    });
    const { width, height } = bitmap;
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });

    // Drawing converts the photo's own colour space to sRGB.
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    engine.Open(new Uint8Array(context.getImageData(0, 0, width, height).data.buffer), width, height);
    canvas = context.canvas;
    return { bitmap: await createImageBitmap(canvas), chosen: sliders.map(slider => engine.Chosen(slider)) };
  },

  enhance: (engine, method) => show(engine.Enhance(method), engine),

  adjust: (engine, moved, denoises) => show(engine.Adjust(Object.keys(moved), Object.values(moved), denoises), engine),

  png: () => canvas.convertToBlob({ type: 'image/png' }),
};

// Setting onmessage would make .NET take this worker for one of its own threads.
addEventListener('message', async ({ data: [name, ...args], ports: [reply] }) => {
  try {
    const result = await calls[name](await loading, ...args);
    reply.postMessage({ result }, result.bitmap ? [result.bitmap] : []);
  } catch (error) {
    reply.postMessage({ error: error.message ?? String(error) });
  }
});
