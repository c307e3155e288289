import { render } from 'preact';
import { Site } from './site.tsx';
import './styles/base.css';
import './styles/controls.css';
import './styles/tables.css';
import './styles/figures.css';
import './styles/pages.css';
import './styles/forms.css';

render(<Site />, document.getElementById('site') as HTMLElement);
