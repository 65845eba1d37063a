import { Component, Input, input, signal } from '@angular/core';
const HELLO = 'Hello';
const LIMITS = { max: 21 } as const;
enum Tone {
  Warm = 'warm',
}

@Component({ standalone: true, imports: [], templateUrl: './sample.html' })
export class Sample {
  @Input() title = 'Shop';
  lang = signal('ja');
  size = input('small');
  greeting = `${HELLO}, ${this.title}`;
  limits = LIMITS;
  tone = Tone.Warm;
  blank = '';
  readonly fixed = '';
  ready = 'no';
  show = false;

  ngOnInit() {
    this.ready = 'yes';
  }
}
