import { Component, Input } from '@angular/core';

@Component({ standalone: true, imports: [], templateUrl: './sample.html' })
export class Sample {
  @Input() kind: 'submit' | 'reset' = 'submit';
  @Input() isOn = false;
}
