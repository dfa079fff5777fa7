"""What units are written in: forms, carriers, feeds, elements and parameters."""
