"""Gathering all the facts about members into their records."""
