import { CurrencyPipe } from '@angular/common';
import { Component, input } from '@angular/core';

@Component({
  selector: 'app-price',
  imports: [CurrencyPipe],
  template: `
    <div class="price">
      @if (former(); as amount) {
        <del>{{ amount | currency }}</del>
      }
      {{ amount() | currency }}
    </div>
  `,
})
export class Price {
  readonly amount = input.required<number>();
  readonly former = input<number>();
}
