"""What all the workflow's studies share. The studies themselves are in workflow/studies/."""
