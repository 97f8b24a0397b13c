/* global document */

/** What the search box looks through: the feature's name and key, and its places. */
function searchText(body) {
  const parts = body.querySelectorAll('.name, .places span');
  return Array.from(parts, (part) => part.textContent.toLowerCase()).join('\n');
}

function readRows() {
  return Array.from(document.querySelectorAll('.matrix tbody'), (body) => ({
    body,
    verdicts: body.dataset.verdicts.split(' '),
    affects: body.dataset.affects.split(' '),
    text: searchText(body),
  }));
}

function readChoice(form) {
  const data = new FormData(form);
  return {
    verdicts: data.getAll('verdict'),
    languages: data.getAll('language'),
    browser: data.get('browser'),
    text: data.get('text').trim().toLowerCase(),
  };
}

function matches(row, { verdicts, languages, browser, text }) {
  return (
    row.verdicts.some((verdict) => verdicts.includes(verdict)) &&
    languages.includes(row.body.dataset.language) &&
    (!browser || row.affects.includes(browser)) &&
    row.text.includes(text)
  );
}

/** Returns a function that lifts every filter. */
export function setUpFilters() {
  const form = document.querySelector('.filters');
  const rows = readRows();

  function apply() {
    const choice = readChoice(form);
    for (const row of rows) row.body.hidden = !matches(row, choice);
    for (const uses of document.querySelectorAll('.uses'))
      uses.hidden = !choice.verdicts.includes(uses.dataset.verdict);
    for (const header of document.querySelectorAll('thead [data-browser]')) {
      header.classList.toggle('chosen', header.dataset.browser === choice.browser);
    }
    const shown = rows.filter((row) => !row.body.hidden).length;
    document.getElementById('shown').textContent =
      shown === rows.length ? shown : `${shown} of ${rows.length}`;
    document.getElementById('empty').hidden = shown > 0;
  }

  form.addEventListener('input', apply);
  form.addEventListener('submit', (event) => event.preventDefault());
  apply();

  return () => {
    form.reset();
    for (const box of form.querySelectorAll('[type=checkbox]')) box.checked = true;
    apply();
  };
}
