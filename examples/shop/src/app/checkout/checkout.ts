import { Component, signal } from '@angular/core';
import { FormsModule } from '@angular/forms';

@Component({
  selector: 'app-checkout',
  imports: [FormsModule],
  templateUrl: './checkout.html',
})
export class Checkout {
  protected readonly email = signal('');
  protected readonly delivery = signal<'post' | 'pickup'>('post');
  protected readonly ordered = signal(false);
}
