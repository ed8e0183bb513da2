import { call } from './engine.js';
import { requirePhoto } from './limits.js';
import './split.js';

const $ = id => document.getElementById(id);
const sliders = [...document.querySelectorAll('#sliders [type="range"]')];

let photo;       // Its name, its size, and where auto put the sliders.
let moved = {};  // The sliders that were moved since, by name.
let nextFile;
let isStale = false;
let isBusy = false;

// One thing is worked on at a time. Whatever is asked for meanwhile, only the latest wish is carried out.
async function update() {
  isStale = true;
  if (isBusy) {
    return;
  }

  isBusy = true;
  $('download').disabled = true;
  $('viewer').ariaBusy = true;
  while (isStale) {
    isStale = false;
    await (nextFile ? open(nextFile) : render());
  }

  isBusy = false;
  $('viewer').ariaBusy = false;
}

async function open(file) {
  nextFile = undefined;
  $('error').textContent = '';
  $('status').textContent = `Opening ${file.name}…`;
  try {
    await requirePhoto(file);
    const { bitmap, chosen } = await call('open', file, sliders.map(slider => slider.name));
    photo = { name: file.name, size: `${bitmap.width} × ${bitmap.height}`, chosen };
    draw($('after'), await createImageBitmap(bitmap));
    draw($('before'), bitmap);
    resetSliders();
  } catch (error) {
    $('error').textContent = `${file.name} was not opened. ${error.message}`;
    $('status').textContent = '';
  }

  isStale ||= photo !== undefined;
}

async function render() {
  const method = $('method').value;
  $('summary').textContent = $('method').selectedOptions[0].title;
  $('controls').disabled = false;
  $('status').textContent = `Running ${method}…`;
  try {
    const result = await (method === 'tone' ? call('adjust', moved, $('denoise').checked) : call('enhance', method));
    draw($('after'), result.bitmap);
    $('code').textContent = result.code;
    $('status').textContent = `${photo.name}, ${photo.size}: ${method} took ${Math.round(result.milliseconds)} ms.`;
    $('download').disabled = isStale;
  } catch (error) {
    $('error').textContent = `${method} failed. ${error.message}`;
    $('status').textContent = '';
  }
}

function draw(canvas, bitmap) {
  canvas.width = bitmap.width;
  canvas.height = bitmap.height;
  canvas.getContext('bitmaprenderer').transferFromImageBitmap(bitmap);
}

function showValue(slider, value) {
  slider.value = value;
  slider.previousElementSibling.value = value.toFixed(2);
}

function resetSliders() {
  moved = {};
  sliders.forEach((slider, index) => showValue(slider, photo.chosen[index]));
}

function choose(method) {
  if (method !== 'tone') {
    resetSliders();
  }

  $('method').value = method;
  update();
}

function take(file) {
  if (file) {
    nextFile = file;
    update();
  }
}

async function takeSample(name) {
  try {
    take(new File([await (await fetch(name)).blob()], name));
  } catch {
    $('error').textContent = `${name} could not be fetched.`;
  }
}

async function download() {
  const link = document.createElement('a');
  link.download = `${photo.name.replace(/\.[^.]*$/, '')}-${$('method').value}.png`;
  link.href = URL.createObjectURL(await call('png'));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

$('choose').onclick = () => $('file').click();
$('file').onchange = ({ target }) => {
  take(target.files[0]);
  target.value = '';
};
document.onpaste = event => take(event.clipboardData.files[0]);
document.ondragover = event => event.preventDefault();
document.ondrop = event => {
  event.preventDefault();
  take(event.dataTransfer.files[0]);
};
for (const button of document.querySelectorAll('[data-sample]')) {
  button.onclick = () => takeSample(button.dataset.sample);
}

for (const slider of sliders) {
  slider.oninput = () => {
    moved[slider.name] = slider.valueAsNumber;
    showValue(slider, slider.valueAsNumber);
    choose('tone');
  };
}

$('denoise').onchange = () => choose('tone');
$('method').onchange = () => choose($('method').value);
$('reset').onclick = () => choose('auto');
$('download').onclick = () => download().catch(error => $('error').textContent = `The PNG could not be made. ${error.message}`);

try {
  for (const { name, summary } of await call('methods')) {
    $('method').add(Object.assign(new Option(name), { title: summary }));
  }

  if (!photo && !isBusy) {
    takeSample('coffee.jpg');
  }
} catch (error) {
  $('error').textContent = `The page needs WebAssembly with SIMD. ${error.message}`;
  $('status').textContent = '';
}
