"""Find, download, read and cache wordnets, and put their synsets under common names."""
