// A small generated catalogue, whose users each prefer one genre.

export const MARKUP = '<img src=x onerror="document.title=1"> & Co';
const GENRES = ['Comedy', 'Drama', 'Horror'];
const TITLES = { 1: 'Amélie’s Garden, The', 2: MARKUP, 3: 'Kindergarden', 4: 'Garden of Stone' };

export const COLUMNS = { userCol: 'userId', itemCol: 'movieId' };

export const movies = Array.from({ length: 60 }, (_, at) => ({
  movieId: at + 1,
  title: TITLES[at + 1] ?? `Film ${at + 1}`,
  genres: GENRES[at % 3] + (at % 10 === 0 ? '|Musical' : ''),
}));

export const ratings = Array.from({ length: 40 }, (_, user) =>
  movies
    .filter(({ movieId }) => (user * 7 + movieId * 11 + ((user * movieId) % 7)) % 5 < 2)
    .map(({ movieId }) => ({
      userId: user + 1,
      movieId,
      rating: (user % 3 === (movieId - 1) % 3 ? 4 : 1) + ((user + movieId) % 2) + (movieId % 7 === 0 ? 1 : 0),
    }))
    .map((row) => ({ ...row, rating: Math.min(5, row.rating) })),
).flat();
