// Runs when DevTools opens. The panel itself loads when its tab is first chosen.
void chrome.devtools.panels.create('Compatibility', 'icon.png', 'panel.html');
