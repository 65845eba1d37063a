import { Component, computed, signal } from '@angular/core';
enum Mode {
  Edit,
  View,
}

@Component({ standalone: true, imports: [], templateUrl: './sample.html' })
export class Sample {
  Mode = Mode;
  mode = Mode.View;
  rows = signal<string[]>([]);
  isEmpty = computed(() => this.rows().length === 0);

  get isEditing() {
    return this.mode === Mode.Edit;
  }

  isIn(mode: Mode) {
    return this.mode === mode;
  }
}
