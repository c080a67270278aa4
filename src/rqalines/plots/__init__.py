"""From states to a recurrence plot, stored or streamed."""
